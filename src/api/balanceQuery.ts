/** Whose balance of what. Each is an address or a name, and the resource is XRD by default. */
export interface BalanceQuery {
  readonly owner: string;
  readonly resource?: string;
}

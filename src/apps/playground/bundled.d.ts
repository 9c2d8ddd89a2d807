/** The text of `worker/main.ts`, bundled. A page on `file://` can start a worker only from a blob. */
declare const WORKER_SOURCE: string;

declare module "*.rtm" {
  const text: string;
  export default text;
}

import { Option } from "commander";

export interface EmbeddedFlag {
  readonly embedded?: boolean;
}

export function embeddedOption(): Option {
  return new Option("--embedded", "in folders, also the manifests inside code, scripts and Markdown");
}

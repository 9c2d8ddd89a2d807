import type { KnownCode } from "../manifest/check/native/knownCode.js";
import { refuseData } from "../sbor/data/plain.js";
import type { Project } from "./project.js";

/** By its member, so that a bundle that only checks manifests goes without the reader of packages. */
export function codeOf(project: Project | undefined): KnownCode | undefined {
  if (project === undefined) return undefined;
  const code = (project as Project | null)?.code;
  return code?.declarations ? code : refuseData("The project", project, "expected what new Project() gives");
}

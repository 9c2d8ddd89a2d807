import { OptionError } from "../../../values/optionError.js";
import { JOBS, type Question, type Reply } from "./jobs.js";

function perform({ job, draft, offset }: Question): Reply {
  try {
    return { value: JOBS[job](draft, offset) };
  } catch (error) {
    if (error instanceof OptionError) return { problem: error.message };
    return { problem: `This is a bug in rtm; please report it. ${String(error)}` };
  }
}

addEventListener("message", ({ data }: MessageEvent<Question>) => postMessage(perform(data)));

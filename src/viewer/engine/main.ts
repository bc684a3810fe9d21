/** The worker's script. */
import { isDataError, messageOf } from "../../inspect/messages.js";
import { serve } from "../rpc.js";
import { engine } from "./engine.js";

serve(engine, (error) => {
  const { message = String(error), details = [] } = Object(error);
  return { message: isDataError(error) ? messageOf(error) : message, details };
});

import { checkAgainstRust, checkReleased } from "./program-checks.js";

checkReleased("costly");
checkAgainstRust("costly");

/** `arkwire/transcript`: Merlin transcripts, which turn a prover's messages into its challenges. */

export { Transcript, type TranscriptRngBuilder } from "./transcript.js";

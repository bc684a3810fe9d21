import { Enum, u8, unit } from "arkwire";

export const Level = Enum({ low: unit, high: unit }, { tag: u8 });
export const Choice = (E) => Enum({ point: E.G1, scalar: E.Fr }, { tag: u8 });

/** What the page's forms share. */
import { useState } from "preact/hooks";

/** The fields that are filled in, by name. */
export function valuesOf(form: HTMLFormElement): Record<string, string | undefined> {
  const entries = Array.from(new FormData(form), ([name, value]) => [name, String(value).trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

interface SelectProps {
  /** That of an option, in camel case. */
  name: string;
  choices: readonly string[];
  initial?: string | undefined;
  /** What it means to choose nothing. */
  otherwise: string;
}

/** One of the command's options, under its own name. */
export function Select({ name, choices, initial = "", otherwise }: SelectProps) {
  const [value, setValue] = useState(initial);
  return (
    <label>
      --{name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}
      <select name={name} value={value} onChange={({ currentTarget }) => setValue(currentTarget.value)}>
        <option value="">{otherwise}</option>
        {[...new Set([...choices, initial])].map((choice) => choice && <option>{choice}</option>)}
      </select>
    </label>
  );
}

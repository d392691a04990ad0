import type { ReactNode } from "react";

interface ToggleProps<Value> {
  label: string;
  choices: [value: Value, label: string][];
  value: Value;
  onChange(value: Value): void;
}

/** One of a few views. */
export function Toggle<Value>({ label, choices, value, onChange }: ToggleProps<Value>): ReactNode {
  return (
    <div className="toggle" role="group" aria-label={label}>
      {choices.map(([choice, text]) => (
        <button key={text} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {text}
        </button>
      ))}
    </div>
  );
}

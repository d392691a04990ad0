import type { ReactNode } from "react";
import type { DepotRowFragment, DepotUpdateInput } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { Field } from "../ui/field.js";
import { numberOf, textOf } from "../ui/form.js";

export interface DepotFieldsProps {
  /** Null for a new one. */
  depot: DepotRowFragment | null;
  busTypes: { id: string; code: string }[];
}

/** `blank` is what an empty field means. */
const NUMBERS = [
  { name: "lat", label: "Latitude", step: "any", blank: null },
  { name: "lon", label: "Longitude", step: "any", blank: null },
  {
    name: "capacity",
    label: "Places",
    step: 1,
    blank: null,
    hint: "Blank is unlimited; 0 is a candidate site.",
  },
  { name: "minBuses", label: "Fewest buses", step: 1, blank: 0 },
  { name: "costPerMinute", label: "Cost per minute driven", step: "any", blank: 0 },
  { name: "maxExpansion", label: "Room to add places", step: 1, blank: 0 },
  { name: "costPerPlace", label: "Cost per new place", step: "any", blank: 0 },
  { name: "fixedCost", label: "Cost of building at all", step: "any", blank: 0 },
] as const;

export function depotInputOf(values: FormData): Omit<DepotUpdateInput, "id" | "revision"> {
  const taken = values.getAll("busType") as string[];
  return {
    name: textOf(values, "name"),
    ...Object.fromEntries(NUMBERS.map(({ name, blank }) => [name, numberOf(values, name) ?? blank])),
    busTypes: taken.map((busTypeId) => ({ busTypeId, places: numberOf(values, `places ${busTypeId}`) })),
  };
}

export function DepotFields({ depot, busTypes }: DepotFieldsProps): ReactNode {
  const { currency } = useNetwork();
  return (
    <>
      <div className="fields">
        {depot === null && <Field label="Code" name="code" required hint="It cannot be changed later." />}
        <Field label="Name" name="name" defaultValue={depot?.name ?? ""} />
        {NUMBERS.map(({ blank, ...field }) => (
          <Field
            key={field.name}
            {...field}
            type="number"
            unit={/cost/i.test(field.name) ? currency : undefined}
            placeholder={blank?.toString()}
            defaultValue={depot?.[field.name] ?? ""}
          />
        ))}
      </div>
      {busTypes.length > 0 && (
        <fieldset className="bus-types">
          <legend>
            Bus types <span className="muted">(with none ticked, it takes any)</span>
          </legend>
          {busTypes.map(({ id, code }) => {
            const taken = depot?.busTypes.find(({ busType }) => busType.id === id);
            return (
              <div key={id} className="row">
                <label>
                  <input type="checkbox" name="busType" value={id} defaultChecked={taken !== undefined} />{" "}
                  {code}
                </label>
                <input
                  type="number"
                  name={`places ${id}`}
                  aria-label={`Places for ${code}`}
                  placeholder="No limit"
                  defaultValue={taken?.places ?? ""}
                />
              </div>
            );
          })}
        </fieldset>
      )}
    </>
  );
}

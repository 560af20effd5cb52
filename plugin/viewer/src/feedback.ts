import { doubts, valueRefusal } from "./checks";
import type { Fact, Feature } from "./data";
import type { Model } from "./model";

/**
 * Says in a form what is wrong or doubtful about the parameters that were `parsed` from it, and marks `field` if
 * they are refused. Returns them if they are not. `feature` is the one that they change.
 */
export function checkedParameters(
  model: Model,
  form: HTMLFormElement,
  field: HTMLInputElement,
  parsed: Fact[] | string,
  feature?: Feature,
): Fact[] | undefined {
  const parameters = typeof parsed === "string" ? [] : parsed;
  const refusal = typeof parsed === "string" ? parsed : valueRefusal(model, parameters, feature);
  field.setCustomValidity(refusal ?? "");
  const output = form.querySelector("output") as HTMLOutputElement;
  output.value = refusal ?? doubts(model, parameters, feature).join(" ");
  return refusal ? undefined : parameters;
}

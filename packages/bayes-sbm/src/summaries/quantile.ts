import quickselect from "quickselect";

/** By linear interpolation, which is Hyndman and Fan's type 7. It reorders the values, in linear time. */
export function quantileOf(values: Float64Array, probability: number): number {
  const place = probability * (values.length - 1);
  const below = Math.floor(place);
  quickselect(values as unknown as number[], below);
  let above = values[Math.ceil(place)];
  for (let k = below + 2; k < values.length; k++) if (values[k] < above) above = values[k];
  return values[below] + (place - below) * (above - values[below]);
}

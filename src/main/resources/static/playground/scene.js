// What the user has given the page, beyond the values in its form.

export const scene = {
  /** The answer of /v1/capabilities. */
  capabilities: undefined,
  /** The answer of /v1/inspect, and the `previewWidth` to ask for. */
  photo: undefined,
  /** By the name of their part: image, depth, mask and aperture. */
  files: {},
  /** Whether the service has said that it reads the depth map as distances. */
  mapHoldsDistances: false,
  /** In fractions of the picture. */
  point: [0.5, 0.5],
  /** The name of the field, `focus` or `focusDistance`, if one was set after the point. */
  focusField: undefined,
  /** Each is `{ x, y, width, height }` in the photo's pixels. */
  regions: [],
};

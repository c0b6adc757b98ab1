// What the user has given the page, beyond the values in its form.

export const scene = {
  /** The answer of /v1/capabilities. */
  capabilities: undefined,
  /** The answer of /v1/inspect. */
  photo: undefined,
  /** The longer side, in pixels, of the previews to ask for. */
  previewSide: 0,
  /** By the name of their part: image, depth, mask and aperture. */
  files: {},
  /** Whether the service has said that its model finds no subject in the photo. */
  lacksSubject: false,
  /** Whether the service has said that it reads the depth map as distances. */
  mapHoldsDistances: false,
  /**
   * Points as `[x, y]` in fractions of the picture. The user sets `focus` and `tilt`. Until there is a
   * `focus`, the service chooses a point, which is kept as `found`.
   */
  points: {},
  /** The name of the field, `focus` or `focusDistance`, if one was set after the point. */
  focusField: undefined,
  /** Each is `{ x, y, width, height }` in the photo's pixels. */
  regions: [],
};

// Small helpers that the whole page shares.

export const element = (id) => document.getElementById(id);

export function create(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export const percent = (share) => `${100 * share}%`;

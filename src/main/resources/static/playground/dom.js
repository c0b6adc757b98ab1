// Small helpers that the whole page shares.

export const element = (id) => document.getElementById(id);

export function create(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export const percent = (share) => `${100 * share}%`;

export function byteCount(bytes) {
  const [unit, size] = bytes >= 1 << 20 ? ['MiB', 1 << 20] : bytes >= 1 << 10 ? ['KiB', 1 << 10] : ['bytes', 1];
  return `${Number((bytes / size).toFixed(1))} ${unit}`;
}

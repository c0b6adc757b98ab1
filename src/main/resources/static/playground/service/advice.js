// The service's messages give a cause, and then advice for a programmer. Here that advice names the page's controls.

const UNDER_DEPTH = 'under “More about depth”';
const WHAT_IT_HOLDS = `If near and far are swapped, say what the map holds ${UNDER_DEPTH}.`;
const SMALLER_JOB = 'Try a smaller radius or a smaller picture.';

/** By the code of the warning or error. An empty text says that the cause is all that the user needs. */
const ADVICE = {
  'frames-dropped': 'A GIF, WebP or PNG animation keeps its frames while “Blur every frame” is ticked.',
  'delays-changed': 'Choose WebP to keep that speed.',
  'channels-dropped': '',
  'gain-map-dropped': 'Tick “HDR” to use it.',
  'map-read-as-distances': WHAT_IT_HOLDS,
  'map-rescaled': WHAT_IT_HOLDS,
  'map-may-be-reversed': `If the wrong part is sharp, tick “Black is near”, or say what the map holds ${UNDER_DEPTH}.`,
  'map-not-metric': `You can set the metres in a map unit ${UNDER_DEPTH}.`,
  'radius-limited': 'This lens would blur some parts by more than a tenth of the picture, which is the limit. Choose a higher f-number.',
  'aspect-is-not-a-crop': '',
  'focus-without-faces': 'Click the picture to focus elsewhere.',
  'aperture-dark-on-white': 'For lights in the shape of its dark part, swap its black and white in an image editor.',
  'missing-api-key': 'Type it here.',
  'invalid-api-key': 'Type another here.',
  'unsupported-input': 'Choose a picture, such as a JPEG, PNG or WebP.',
  'damaged-image': 'If the file was copied or downloaded, get it again.',
  'map-wrong-proportions': 'Choose a map that has the proportions of the photo.',
  'metadata-too-large': 'Choose “Depth map” and give the depth as a file.',
  'animation-too-large': 'Choose WebP, or a smaller width under “Size, quality and metadata”.',
  'too-much-work': SMALLER_JOB,
  'deadline-exceeded': SMALLER_JOB,
  busy: '',
  'shutting-down': '',
  'worker-unavailable': '',
};

/** Matches a sentence that names a parameter, a header or a client, or that tells a program what to send. */
const FOR_PROGRAMS = /\w=\w|\b([Ss]end|was sent|curl|JavaScript|invert|fNumber|radius sets|X-API-Key)\b/;

export const sentencesOf = (text) => text.split(/(?<=\.) /).filter(Boolean);

/** A message stays as it is if it has no advice for programs, or if its codes have none here. */
export function inPageWords(text, codes) {
  const known = codes.filter((code) => Object.hasOwn(ADVICE, code));
  if (known.length === 0 || !FOR_PROGRAMS.test(text)) return text;
  const causes = sentencesOf(text).filter((sentence) => !FOR_PROGRAMS.test(sentence));
  return [...causes, ...new Set(known.map((code) => ADVICE[code]))].filter(Boolean).join(' ') || text;
}

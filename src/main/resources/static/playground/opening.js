// Brings a photo, a map, an aperture or the photo's faces into the scene.

import { forgetPicks, pick } from './controls/choices.js';
import { situation } from './controls/conditions.js';
import { fields } from './controls/fields.js';
import { acceptOnly, describe } from './controls/files.js';
import { fitFormTo, forgetMapSettings, offerOnly } from './controls/form.js';
import { raiseRadius } from './controls/radius.js';
import { byteCount, clamp, element } from './dom.js';
import { padded } from './picture/boxes.js';
import { addRegions, focusRegion } from './picture/regions.js';
import { setBusy } from './picture/viewer.js';
import { announce, showError } from './results/messages.js';
import { clearPictures } from './results/preview.js';
import { scene } from './scene.js';
import { ApiError, capabilities, inspect } from './service/api.js';

const SAMPLE_FOCUS = [0.69, 0.42];
const PREVIEW_SIDE = { least: 1200, most: 2000 };
/** A detector's box ends at the forehead and the chin, so a region is wider by this share on each side. */
const FACE_MARGIN = 0.2;

let queue = Promise.resolve();
let inspection = new AbortController();

/** Calls `onOpened` once the file is in the scene. */
export function openFile(part, file, onOpened) {
  if (part !== 'image') return open(() => takeCompanion(part, file), onOpened);
  inspection.abort();
  const { signal } = (inspection = new AbortController());
  open(() => takePhoto(file, signal), onOpened);
}

export function openSample(onOpened) {
  open(async () => {
    const [image, depth] = await Promise.all([sample('night.jpg'), sample('night-depth.png')]);
    await takePhoto(image);
    scene.files.depth = depth;
    scene.points.focus = SAMPLE_FOCUS;
  }, onOpened);
}

/** Turns the faces that the service finds into regions, which the user can then change. */
export function openFaces(onOpened) {
  open(async () => {
    const { faces } = await inspect(scene.files.image, { estimate: 'faces' }, { signal: inspection.signal });
    addRegions(faces.map((face) => padded(face, FACE_MARGIN, scene.photo)));
    // The service gives a face a radius of a quarter of its side, and regions get none of their own.
    raiseRadius('hide', Math.max(0, ...faces.map(({ width, height }) => Math.ceil((width + height) / 8))));
    // A tick that is left from earlier regions would now show the faces and hide all else.
    fields.invertRegions.checked = false;
    pick('hide', 'regions');
  }, () => {
    onOpened();
    focusRegion();
  });
}

/** Calls `onChange` if there are other models when the user comes back, as from the terminal that pulled them. */
export function watchCapabilities(onChange) {
  addEventListener('focus', async () => {
    if (!scene.capabilities) return;
    const { models } = await capabilities().catch(() => scene.capabilities);
    if (JSON.stringify(models) === JSON.stringify(scene.capabilities.models)) return;
    scene.capabilities.models = models;
    onChange();
  });
}

/** Files open one after another, so that a map waits for the photo that came before it. */
function open(take, onOpened) {
  const activity = Symbol('opening');
  setBusy(activity, true);
  queue = queue.then(async () => {
    try {
      await learnCapabilities();
      await take();
      onOpened();
    } catch (error) {
      showError('opening', error, () => open(take, onOpened));
    }
    setBusy(activity, false);
  });
}

async function learnCapabilities() {
  if (scene.capabilities) return;
  scene.capabilities = await capabilities();
  offerOnly(scene.capabilities);
  acceptOnly(scene.capabilities.formats);
}

async function takePhoto(file, signal) {
  checkSize(file);
  const photo = await inspect(file, {}, { signal }).catch((error) => {
    // The last photo is still on show, and must not seem to be the one at fault.
    if (error instanceof ApiError) error.message = `${file.name} was not opened. ${error.message}`;
    throw error;
  });
  Object.assign(scene, {
    photo,
    previewSide: clamp(element('stage').clientWidth * devicePixelRatio, PREVIEW_SIDE.least, PREVIEW_SIDE.most),
    files: { image: file, aperture: scene.files.aperture },
    lacksSubject: false,
    mapHoldsDistances: false,
    points: { tilt: [0.5, 0.5] },
    regions: [],
  });
  forgetPicks('guide', 'outline', 'view');
  fitFormTo(photo);
  clearPictures();
  announce(`Opened ${file.name}: ${describe(photo)}.`);
}

function takeCompanion(part, file) {
  checkSize(file);
  const joinsDepth = part === 'mask' && situation().depth && situation().maskUpload;
  scene.files[part] = file;
  if (part === 'aperture') return pick('kernel', part);
  pick('task', 'portrait');
  if (!joinsDepth) pick('guide', part);
  if (part === 'depth') scene.mapHoldsDistances = false;
  forgetMapSettings(part);
}

// A browser would send the whole file before it showed the service's refusal.
function checkSize({ name, size }) {
  const limit = scene.capabilities.limits.maxUploadBytes;
  if (size === 0) throw new ApiError(`${name} is empty. If it is still being downloaded or synced, wait for that to finish.`);
  if (size > limit) throw new ApiError(`${name} is over this service's limit of ${byteCount(limit)}.`);
}

async function sample(name) {
  const answer = await fetch(`sample/${name}`);
  return new File([await answer.blob()], name);
}

// Joins the parts of the playground.

import { watchDrawing } from './controls/drawing.js';
import { fields } from './controls/fields.js';
import { showFiles, watchFiles } from './controls/files.js';
import { showForm, watchForm } from './controls/form.js';
import { element } from './dom.js';
import { openFaces, openFile, openSample, watchCapabilities } from './opening.js';
import { showFocus, watchFocus } from './picture/focus.js';
import { showRegions, watchRegions } from './picture/regions.js';
import { watchSplit } from './picture/viewer.js';
import { watchCopyButtons } from './results/calls.js';
import { showDownload, watchDownload } from './results/download.js';
import { forget, watchMessages } from './results/messages.js';
import { refreshPictures, watchFindings } from './results/preview.js';
import { refreshShape } from './results/shape.js';
import { scene } from './scene.js';

function show(settled = true) {
  if (!scene.photo) return;
  showForm();
  showFiles();
  showFocus();
  showRegions();
  showDownload();
  refreshPictures(settled);
  refreshShape(settled);
}

/** Follows a change that the user made, which outdates what was said of the last opening or download. */
function update(settled) {
  forget('opening', 'download');
  show(settled);
}

watchFiles((part, file) => openFile(part, file, update));
watchForm(update);
watchFocus(update);
watchRegions(update);
watchFindings(showFocus, show);
watchCapabilities(show);
watchSplit();
watchDrawing(element('drawing'), fields.profile);
watchCopyButtons();
watchDownload();
watchMessages();
element('edit-faces').addEventListener('click', () => openFaces(update));

openSample(update);

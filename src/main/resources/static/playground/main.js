// Joins the parts of the playground.

import { watchDrawing } from './controls/drawing.js';
import { fields } from './controls/fields.js';
import { showFiles, watchFiles } from './controls/files.js';
import { showForm, watchForm } from './controls/form.js';
import { element } from './dom.js';
import { openFile, openSample, retryOpening } from './opening.js';
import { showFocus, watchFocus } from './picture/focus.js';
import { showRegions, watchRegions } from './picture/regions.js';
import { watchSplit } from './picture/viewer.js';
import { watchCopyButtons } from './results/calls.js';
import { download } from './results/download.js';
import { forget } from './results/messages.js';
import { refreshPictures, watchDistances } from './results/preview.js';
import { refreshShape } from './results/shape.js';
import { scene } from './scene.js';
import { useKey } from './service/api.js';

function update(settled = true) {
  forget('opening', 'download');
  showForm();
  showFiles();
  if (!scene.photo) return;
  showFocus();
  showRegions();
  refreshPictures(settled);
  refreshShape(settled);
}

function tryAgain() {
  retryOpening();
  update();
}

watchFiles((part, file) => openFile(part, file, update));
watchForm(update);
watchFocus(update);
watchRegions(update);
watchDistances(update);
watchSplit();
watchDrawing(element('drawing'), fields.profile);
watchCopyButtons();
element('download').addEventListener('click', download);
element('retry').addEventListener('click', tryAgain);
element('key').addEventListener('change', ({ target }) => {
  useKey(target.value);
  tryAgain();
});

openSample(update);

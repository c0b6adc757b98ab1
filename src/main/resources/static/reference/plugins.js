// Changes to Swagger UI, for routes that take a file and answer with a picture.

/** The file extension of each picture that a browser cannot show. */
const UNSHOWN = { 'image/tiff': 'tif', 'image/x-exr': 'exr' };

/** Swagger UI puts a request's body last, where the one required input would follow sixty optional ones. */
export function uploadFirst({ React: { createElement } }) {
  const parameters = (Original) => (props) => {
    if (!props.operation.has('requestBody')) return createElement(Original, props);
    const body = createElement(Original, { ...props, parameters: props.parameters.clear() });
    const rest = createElement(Original, { ...props, operation: props.operation.delete('requestBody') });
    return [createElement('div', { key: 'body', className: 'upload-only' }, body), createElement('div', { key: 'rest' }, rest)];
  };
  return { wrapComponents: { parameters } };
}

export function answers({ React: { createElement, useEffect, useMemo } }) {
  // The first type is sent as Accept. Any one picture type would force that format, and JPEG loses transparency.
  const contentType = (Original) => (props) => {
    const types = props.contentTypes?.toList();
    const offersPictures = types?.size > 1 && types.every((type) => type.startsWith('image/'));
    return createElement(Original, offersPictures ? { ...props, contentTypes: types.unshift('*/*') } : props);
  };

  function SavedPicture({ content, extension }) {
    const href = useMemo(() => URL.createObjectURL(content), [content]);
    useEffect(() => () => URL.revokeObjectURL(href), [href]);
    const link = createElement('a', { href, download: `result.${extension}` }, `Download result.${extension}`);
    return createElement('p', { className: 'saved-picture' }, 'A browser cannot show this format. ', link);
  }

  const responseBody = (Original) => (props) => {
    const extension = UNSHOWN[props.contentType];
    return extension ? createElement(SavedPicture, { content: props.content, extension }) : createElement(Original, props);
  };
  return { wrapComponents: { contentType, responseBody } };
}

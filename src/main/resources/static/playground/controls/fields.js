// The form's fields, and which of them count.

export const fields = document.getElementById('controls').elements;

/** A field counts unless it is hidden; one that is only folded away still does. */
export const counts = (name) => !document.querySelector(`[name=${name}]`).closest('[hidden]');

/** A text field has an undo and a paste of its own. */
export const isTyping = ({ target }: Event): boolean =>
  target instanceof Element &&
  target.matches('textarea, input:not([type=radio], [type=range], [type=checkbox])');

/**
 * Gives a form back what was typed into it and never arrived, which middleware has put into
 * `unsentValues`. The page's data then gets `notice` too.
 */
export function withUnsentValues(
  data: { values?: object; unsentValues?: object },
  notice: object,
): object {
  const { values = {}, unsentValues } = data;
  if (!unsentValues) return data;
  // An unticked box is not sent, so the form's own values must not show through. Those of another form stay.
  const isSameForm = Object.keys(unsentValues).some((name) => name in values);
  return { ...data, values: isSameForm ? unsentValues : { ...values, ...unsentValues }, ...notice };
}

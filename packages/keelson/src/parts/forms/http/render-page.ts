import { currentLocale } from '../../../exchange/current-locale.js';
import type { Request, Response } from '../../../index.js';
import { formKeyOf, newFormKey } from './form-key.js';
import { listQueryOf } from './list-place.js';
import { takeNotice } from './notices.js';
import type { RefusedForm } from './refused-form.js';
import { withoutUnshownFields } from './shown-fields.js';

type PageData = Partial<RefusedForm> & { readonly values?: { readonly _shown?: unknown } };

/** Renders a page with what its forms need: `formKey`, the notice as `flash`, `listQuery` and the route's `placeholders`. */
export function renderPage(
  request: Request,
  response: Response,
  data: PageData,
  render: (data: object) => string,
): string {
  const formKey = newFormKey();
  const flash = takeNotice(request, response);
  const all = {
    formKey,
    flash,
    listQuery: listQueryOf(request),
    placeholders: request.params,
    ...data,
    ...translatedRefusal(data),
  };
  const html = withoutUnshownFields(showingEveryError(all, render), data.values?._shown);

  // A browser goes back to a form's answer only from its cache, and must load a form itself anew.
  if (formKeyOf(request)) response.set('Cache-Control', 'private, no-cache');
  else if (html.includes(formKey)) response.set('Cache-Control', 'no-store');
  return html;
}

/** A refusal that a project's code has written is English. One from a problem is translated already. */
function translatedRefusal({ refusal }: PageData): PageData | undefined {
  const translated = typeof refusal === 'string' && currentLocale().find(refusal);
  return translated ? { refusal: translated } : undefined;
}

/** An error that no field of the template has asked for becomes the form's `refusal`. */
function showingEveryError(data: PageData, render: (data: object) => string): string {
  const { errors, refusal } = data;
  if (!errors || refusal || Object.getPrototypeOf(errors) !== Object.prototype) return render(data);

  const unshown = new Set(Object.keys(errors));
  const watched = new Proxy(errors, {
    get(target, field: string): unknown {
      unshown.delete(field);
      return target[field];
    },
  });
  const html = render({ ...data, errors: watched });
  const messages = [...unshown].flatMap((field) => errors[field] ?? []);
  return messages.length === 0 ? html : render({ ...data, refusal: messages.join('; ') });
}

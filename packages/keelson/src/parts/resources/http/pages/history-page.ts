import type { Response } from '../../../../index.js';
import { orLastPage } from '../../../forms/http/index.js';
import type { RecordDescription } from '../../application/repository.js';
import type { UseCases } from '../../application/use-cases.js';
import { withChangeLines } from './change-lines.js';
import type { RecordLinks } from './record-links.js';

const PER_PAGE = 20;

/** The page of a record's history that the request's `page` names. */
export async function historyPage(
  useCases: Pick<UseCases<unknown, unknown>, 'history'>,
  id: number,
  description: RecordDescription,
  links: RecordLinks,
  response: Response,
): Promise<object> {
  const { page: sent } = response.req.query;
  const asked = typeof sent === 'string' && /^[1-9]\d{0,8}$/.test(sent) ? Number(sent) : 1;
  const { items, page, perPage, total } = await orLastPage(
    { page: asked, perPage: PER_PAGE },
    (paging) => useCases.history(id, paging),
  );
  return {
    items: await withChangeLines(items, () => description, { links, response }),
    page,
    perPage,
    total,
  };
}

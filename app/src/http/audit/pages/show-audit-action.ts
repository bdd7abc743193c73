import { AuditLog } from 'keelson/audit/http';
import { Handler, redirect, type Reply, type Request, type Response } from '#kernel';
import { Views } from '../../views/views.js';

export class ShowAuditAction {
  @Handler()
  async invoke(request: Request, response: Response, log: AuditLog, views: Views): Promise<Reply> {
    const { data, status, betterQuery } = await log.pageFor(request, response);
    if (betterQuery) return redirect(`?${betterQuery}`, 303);
    return views.render('audit/list.twig', data, { status });
  }
}

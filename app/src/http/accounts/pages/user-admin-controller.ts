import { injectable } from 'inversify';
import { orLastPage, redirectWithNotice, refusalNotice, RememberList } from 'keelson/forms/http';
import { Controller, Get, NO_VERSION, Post, Router, UseMiddlewareOn, type Reply } from '#kernel';
import { ADMIN, AdministerUsers } from '../../../application/accounts/administer-users.js';
import { UserSearch } from '../../../domain/accounts/user-search.js';
import { User } from '../../../domain/accounts/user.js';
import { Views } from '../../views/views.js';
import { requireRole } from '../require-role.js';
import { UserListDto, UserRoleDto, UserStatusDto } from './user-admin-dtos.js';

@Controller({
  pattern: '/admin/users',
  version: NO_VERSION,
  middleware: [requireRole(ADMIN)],
  description: { hidden: true },
})
@UseMiddlewareOn(['list'], [RememberList])
@UseMiddlewareOn(['setRole', 'setStatus', 'signOut'], [refusalNotice('userAdmin.show')])
@injectable()
export class UserAdminController {
  constructor(
    private readonly administer: AdministerUsers,
    private readonly search: UserSearch,
    private readonly views: Views,
    private readonly router: Router,
  ) {}

  @Get({ name: 'userAdmin.list' })
  async list(dto: UserListDto): Promise<Reply> {
    const list = await orLastPage(dto, (query) => this.search.list(query));
    return this.views.render('accounts/admin/list.twig', { list, query: { search: dto.search } });
  }

  @Get({ pattern: '{id:\\d+}', name: 'userAdmin.show' })
  async show(id: number): Promise<Reply> {
    const [item, roles] = [await this.administer.find(id), await this.search.rolesInUse()];
    return this.views.render('accounts/admin/show.twig', { item, roles });
  }

  @Post({ pattern: '{id:\\d+}/roles', name: 'userAdmin.roles' })
  async setRole(user: User, id: number, dto: UserRoleDto): Promise<Reply> {
    return this.#done(user, await this.administer.setRole(user, id, dto.role, dto.isGiven));
  }

  @Post({ pattern: '{id:\\d+}/status', name: 'userAdmin.status' })
  async setStatus(user: User, id: number, dto: UserStatusDto): Promise<Reply> {
    return this.#done(user, await this.administer.setDisabled(user, id, dto.isDisabled));
  }

  @Post({ pattern: '{id:\\d+}/sign-out', name: 'userAdmin.signOut' })
  async signOut(user: User, id: number): Promise<Reply> {
    return this.#done(user, await this.administer.signOut(user, id), 'signedOut');
  }

  #done(admin: User, changed: User, kind = 'saved'): Reply {
    const hasSteppedDown = changed.id === admin.id && !changed.hasRole(ADMIN);
    const route = hasSteppedDown ? 'account' : 'userAdmin.show';
    return redirectWithNotice(this.router.urlFor(route, { id: changed.id }), { kind });
  }
}

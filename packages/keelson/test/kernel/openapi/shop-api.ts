// An API with one of each thing that a document has to describe.

import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { FromQuery, Handler, HttpError, json, noContent, partial, type Reply } from 'keelson';
import { startDocumented } from './start-documented.js';

enum Priority {
  Low,
  High = 5,
}

class LineDto {
  @v.Matches(/^[A-Z]{2}\d$/) sku!: string;
  @v.IsInt() @v.Min(1) @v.Max(9) count: number = 1;
}

class CardDto {
  @v.Length(4, 4) digits!: string;
}

class BankDto {
  @v.IsIn(['EUR', 'USD']) currency!: string;
}

class OrderDto {
  /** What the customer calls it. */
  @v.IsNotEmpty() @v.MinLength(8) @v.MaxLength(12) reference!: string;
  @v.IsEnum(Priority) priority: Priority = Priority.Low;
  @v.IsDate() due!: Date;
  @v.IsOptional() @v.MaxLength(5) note?: string;
  @v.IsOptional() @v.IsPositive() discount?: number | null;
  @v.IsBoolean() isGift: boolean = false;
  @v.ArrayMinSize(1) @v.ArrayMaxSize(3) @v.ValidateNested() @Type(() => LineDto) lines!: LineDto[];
  @v.IsOptional() @v.ArrayUnique() @v.MaxLength(3, { each: true }) tags?: string[];
  @v.IsOptional()
  @v.ValidateNested()
  @Type(() => Object, {
    discriminator: {
      property: 'by',
      subTypes: [
        { name: 'card', value: CardDto },
        { name: 'bank', value: BankDto },
      ],
    },
  })
  payment?: CardDto | BankDto;
}

class OrderChangesDto extends partial(OrderDto) {}

class FilterDto {
  @v.IsEnum(Priority) priority!: Priority;
}

class SearchDto {
  @v.IsInt() @v.Min(1) @v.Max(5) page: number = 1;
  @v.IsOptional() @v.IsDate() dueFrom?: Date;
  @v.IsOptional() @v.ValidateNested() @Type(() => FilterDto) filter?: FilterDto | null;
}

class ReasonDto {
  @v.IsNotEmpty() reason!: string;
}

interface Page<Item> {
  items: Item[];
  page: number;
}

/** An order as clients see it. */
interface Order {
  id: number;
  reference: string;
  priority: Priority;
  /** When it is to arrive. */
  due: Date;
  note?: string;
  discount: number | null;
  state: 'open' | 'paid';
  lines: { sku: string; count: number }[];
  tags: Set<string>;
  payment?: { digits: string } | { currency: string };
}

class OrderController {
  readonly #orders = new Map<number, Order>();
  #lastId = 0;

  /** List orders. Two go on a page. */
  @Handler()
  collect(dto: SearchDto): Page<Order> {
    const found = [...this.#orders.values()]
      .filter(({ due }) => !dto.dueFrom || due >= dto.dueFrom)
      .filter(({ priority }) => !dto.filter || priority === dto.filter.priority);
    return { items: found.slice(dto.page * 2 - 2, dto.page * 2), page: dto.page };
  }

  @Handler()
  store(dto: OrderDto, @FromQuery() state: 'open' | 'paid' = 'open'): Reply<Order, 201> {
    const id = ++this.#lastId;
    const own = { id, state, discount: dto.discount ?? null, tags: new Set(dto.tags), margin: 0.3 };
    // It holds more than its type says: `isGift` and `margin`.
    const order: Order = Object.assign({}, dto, own, { payment: dto.payment ?? undefined });
    this.#orders.set(id, order);
    return json(order, { status: 201 });
  }

  @Handler()
  show(id: number): Order {
    const order = this.#orders.get(id);
    if (!order) throw new HttpError(404);
    return order;
  }

  @Handler()
  update(id: number, dto: OrderChangesDto): Pick<Order, 'id' | 'reference'> {
    return Object.assign(this.show(id), dto.reference && { reference: dto.reference });
  }

  @Handler()
  destroy(id: number, dto: ReasonDto): Reply<void, 204> {
    this.show(id);
    return noContent({ headers: { 'X-Reason': encodeURIComponent(dto.reason) } });
  }
}

/** Starts it beside the document's route. */
export function startShop() {
  return startDocumented((router) => router.resource('/orders', OrderController));
}

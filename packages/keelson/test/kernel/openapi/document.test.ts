import { expect, test } from '@jest/globals';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Exclude, Type } from 'class-transformer';
import { IsEmail, IsInt, IsString, ValidateBy, ValidateNested } from 'class-validator';
import { Describe, events, Handler, json, redirect, type Reply } from 'keelson';
import { RuleKeywords } from 'keelson/openapi';
import { startShop } from './shop-api.js';
import { startDocumented } from './start-documented.js';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const replyOf = ({ paths }, path: string, status = 200) =>
  paths[path].get.responses[status].content['application/json'].schema;

class User {
  id = 1;
  email = 'ada@example.com';
  passwordHash = 'secret';
}

test('a User under a type with two fields sends two and documents two', async () => {
  class Profile {
    invoke(): { id: number; email: string } {
      return new User();
    }
  }
  const app = await startDocumented((router) => router.get('/me', Profile));
  expect((await app.get('/me')).json).toEqual({ id: 1, email: 'ada@example.com' });
  expect(replyOf(app.document, '/me')).toEqual({
    type: 'object',
    properties: { id: { type: 'number' }, email: { type: 'string' } },
    required: ['id', 'email'],
  });
});

test('requests are described by their DTOs', async () => {
  const { document } = await startShop();
  const { paths, components } = document;
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(components.schemas.OrderDto).toMatchObject({
    required: ['reference', 'due', 'lines'],
    properties: {
      reference: { minLength: 8, maxLength: 12, description: 'What the customer calls it.' },
      priority: { type: 'number', enum: [0, 5], default: 0 },
      due: { type: 'string', anyOf: [{ format: 'date' }, { format: 'date-time' }] },
    },
  });
  expect(paths['/orders'].get.parameters.at(-1)).toMatchObject({
    name: 'filter',
    style: 'deepObject',
    schema: ref('FilterDto'),
  });
  expect(paths['/orders'].post.parameters).toEqual([
    {
      name: 'state',
      in: 'query',
      required: false,
      schema: { type: 'string', enum: ['open', 'paid'] },
    },
  ]);
  expect(paths['/orders/{id}'].delete).toMatchObject({
    parameters: [{ name: 'id' }, { name: 'reason', in: 'query', required: false }],
    requestBody: { required: false, content: { 'application/json': { schema: ref('ReasonDto') } } },
  });
});

test('replies are described by their types and doc comments', async () => {
  const { document } = await startShop();
  const { paths, components } = document;
  expect(paths['/orders'].get).toMatchObject({
    summary: 'List orders',
    description: 'List orders. Two go on a page.',
  });
  expect(replyOf(document, '/orders')).toEqual(ref('PageOfOrder'));
  expect(components.schemas.PageOfOrder.properties.items.items).toEqual(ref('Order'));
  expect(components.schemas.Priority).toEqual({ type: 'number', enum: [0, 5] });
  expect(components.schemas.Order).toMatchObject({
    description: 'An order as clients see it.',
    required: ['id', 'reference', 'priority', 'due', 'discount', 'state', 'lines', 'tags'],
    properties: {
      due: { type: 'string', format: 'date-time', description: 'When it is to arrive.' },
      discount: { anyOf: [{ type: 'number' }, { type: 'null' }] },
      tags: { type: 'array', items: { type: 'string' } },
    },
  });
  expect(Object.keys(paths['/orders'].post.responses)[0]).toBe('201');
  expect(paths['/orders/{id}'].delete.responses[204]).toEqual({ description: 'No Content' });
});

test('each status has its own body, and what is not JSON its own media type', async () => {
  class Kinds {
    @Handler() either():
      Reply<{ done: true }, 200> | Reply<{ job: string }, 202> | Reply<void, 302> {
      return redirect('/');
    }
    @Handler() inferred() {
      return json({ at: new Date() }, { status: 201 });
    }
    @Handler() words(): string {
      return '';
    }
    @Handler() stream() {
      return events((async function* () {})());
    }
  }
  const { document } = await startDocumented((router) =>
    (['either', 'inferred', 'words', 'stream'] as const).map((name) =>
      router.get(`/${name}`, [Kinds, name]),
    ),
  );
  const mediaOf = (path: string) => Object.keys(document.paths[path].get.responses[200].content);
  expect(Object.keys(document.paths['/either'].get.responses)).toEqual([
    '200',
    '202',
    '302',
    'default',
  ]);
  expect(replyOf(document, '/either', 202).required).toEqual(['job']);
  expect(replyOf(document, '/inferred', 201).required).toEqual(['at']);
  expect([mediaOf('/words'), mediaOf('/stream')]).toEqual([['text/plain'], ['text/event-stream']]);
});

test('types may share a name, contain themselves, and hide fields', async () => {
  function first() {
    interface Item {
      parts: Item[];
    }
    return class Items {
      invoke(): Item {
        return { parts: [] };
      }
    };
  }
  function second() {
    class Item {
      name = '';
      @Exclude() cost = 1;
    }
    return class Items {
      invoke(): Item {
        return new Item();
      }
    };
  }
  const { document } = await startDocumented((router) => [
    router.get('/a', first()),
    router.get('/b', second()),
  ]);
  expect([replyOf(document, '/a'), replyOf(document, '/b')]).toEqual([ref('Item'), ref('Item2')]);
  expect(document.components.schemas.Item.properties.parts.items).toEqual(ref('Item'));
  expect(document.components.schemas.Item2.properties).toEqual({ name: { type: 'string' } });
});

test('@Describe overrides, with a class that has validators, none, or holds one that has none', async () => {
  class Checked {
    @IsInt() id!: number;
    @IsEmail() email!: string;
  }
  class Bare {
    id!: number;
  }
  class Holder {
    @ValidateNested() @Type(() => Bare) bare!: Bare;
  }
  class Described {
    /** Not this. */
    @Describe({ summary: 'This', status: 203, response: [Checked] }) checked(): object {
      return [];
    }
    @Describe({ response: Bare }) bare(): object {
      return {};
    }
    @Describe({ response: Holder }) holder(): object {
      return {};
    }
  }
  const { document } = await startDocumented((router) =>
    (['checked', 'holder', 'bare'] as const).map((name) =>
      router.get(`/${name}`, [Described, name]),
    ),
  );
  const { schemas } = document.components;
  expect(document.paths['/checked'].get.summary).toBe('This');
  expect(replyOf(document, '/checked', 203)).toEqual({ type: 'array', items: ref('Checked') });
  expect(schemas.Checked.properties.email.format).toBe('email');
  expect([replyOf(document, '/bare'), schemas.Holder.properties.bare]).toEqual([
    ref('Bare'),
    ref('Bare'),
  ]);
  expect(schemas.Bare.required).toEqual(['id']);
});

test("a resource's id is described by its pattern", async () => {
  class Codes {
    show(id: string): string {
      return id;
    }
  }
  const { document } = await startDocumented((router) =>
    router.resource('/codes', Codes, { idPattern: '[A-Z]{3}' }),
  );
  expect(document.paths['/codes/{id}'].get.parameters[0].schema).toEqual({
    type: 'string',
    pattern: '^(?:[A-Z]{3})$',
  });
});

test("a project's own validator is documented by the keywords that it binds", async () => {
  const IsSku = (digits: number, each = false) =>
    ValidateBy(
      { name: 'isSku', constraints: [digits], validator: { validate: () => true } },
      { each },
    );
  class ItemDto {
    @IsSku(4) sku!: string;
    @IsSku(2, true) @IsString({ each: true }) parts!: string[];
  }
  class AddItem {
    @Handler()
    invoke(itemDto: ItemDto) {}
  }
  const { document } = await startDocumented((router) => router.post('/items', AddItem), {
    override: (container) =>
      container.bind(RuleKeywords).toConstantValue({
        code: 'isSku',
        keywords: ([digits]) => ({ pattern: `^.{${Number(digits)}}$` }),
      }),
  });
  expect(document.components.schemas.ItemDto.properties).toEqual({
    sku: { type: 'string', pattern: '^.{4}$' },
    parts: { type: 'array', items: { type: 'string', pattern: '^.{2}$' } },
  });
});

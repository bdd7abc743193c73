import { expect, test } from '@jest/globals';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Type } from 'class-transformer';
import {
  IsDate,
  IsEnum,
  IsInt,
  IsOptional,
  IsPositive,
  Max,
  MaxLength,
  ValidateNested,
} from 'class-validator';
import {
  Config,
  CustomRulesAggregator,
  Describe,
  FlexibleSignatureRule,
  MakeDtoRule,
  partial,
  type Router,
} from 'keelson';
import { openApiRoutes } from '../../../../../app/wiring/openapi.js';
import { startApp } from '../../../../../test/support/start-app.js';

class WheelDto {
  @IsInt() @IsPositive() size!: number;
}

class CarDto {
  @MaxLength(20) name!: string;
  @IsEnum({ Red: 'red', Blue: 'blue' }) colour: string = 'red';
  @IsOptional() @IsDate() built?: Date | null;
  @ValidateNested() @Type(() => WheelDto) wheels!: WheelDto[];
}

class CarChangesDto extends partial(CarDto) {}

class PageDto {
  @IsInt() @Max(50) page: number = 1;
}

class CarController {
  @Describe({ summary: 'List cars', response: [CarDto] })
  collect(pageDto: PageDto) {}

  @Describe({ status: 201, problems: [409] })
  store(carDto: CarDto) {}

  @Describe({})
  update(id: number, changesDto: CarChangesDto) {}
}

function routes(router: Router, config: Config) {
  router.setStrategy(new CustomRulesAggregator([FlexibleSignatureRule, MakeDtoRule]));
  router.resource('/cars', CarController);
  router.get('/archive[/{year:\\d{4}}]', () => '');
  openApiRoutes(router, config);
}

test('a published validator accepts the document', async () => {
  const { json } = await (await startApp({ routes })).get('/openapi.json');
  expect(await new Validator().validate(json)).toEqual({ valid: true });
});

test('paths, parameters, bodies and problems come from the routes and their DTOs', async () => {
  const { paths, components } = (await (await startApp({ routes })).get('/openapi.json')).json;

  expect(Object.keys(paths)).toEqual([
    '/health/live',
    '/health/ready',
    '/cars',
    '/cars/{id}',
    '/archive',
    '/archive/{year}',
  ]);
  expect(paths['/cars'].get.summary).toBe('List cars');
  expect(paths['/cars'].get.parameters).toEqual([
    {
      name: 'page',
      in: 'query',
      required: false,
      schema: { type: 'integer', maximum: 50, default: 1 },
    },
  ]);
  expect(Object.keys(paths['/cars'].post.responses)).toEqual([
    '201',
    '400',
    '409',
    '413',
    '415',
    '422',
    'default',
  ]);
  expect(paths['/cars/{id}'].patch.parameters[0].schema).toEqual({ type: 'integer' });
  expect(components.schemas.CarDto).toMatchObject({
    required: ['name', 'wheels'],
    properties: {
      name: { type: 'string', maxLength: 20 },
      colour: { enum: ['red', 'blue'], default: 'red' },
      built: { anyOf: [{ type: 'string' }, { type: 'null' }] },
      wheels: { type: 'array', items: { $ref: '#/components/schemas/WheelDto' } },
    },
  });
  expect(components.schemas.CarChangesDto).toMatchObject({
    required: [],
    properties: { name: { maxLength: 20 } },
  });
});

test('the interactive page is served locally, and is a setting', async () => {
  const on = await startApp();
  const off = await startApp({ config: { 'openapi.ui': false } });
  expect((await on.get('/docs')).text).not.toMatch(/https?:/);
  expect((await on.get('/docs/swagger-ui.css')).headers['content-type']).toContain('text/css');
  expect((await off.get('/docs')).status).toBe(404);
});

const list = (words: string): readonly string[] => words.split(', ');

// Some have accents, so that development meets them.
export const FIRST_NAMES = list(
  'Amara, Ben, Chloé, Daniel, Elif, Farid, Greta, Hiro, Inês, Jonas, Kavya, Liam, Maja, Noah, Olga, Pedro, Rosa, Sam, Tomás, Zoë',
);
export const LAST_NAMES = list(
  "Andersson, Baker, Chen, Dubois, Evans, Fischer, García, Haddad, Ito, Jansen, Kowalski, Lund, Müller, Novak, O'Brien, Patel, Rossi, Silva, Tanaka, Weber",
);
export const PLACES = list(
  'Alder, Beacon, Birch, Cedar, Copper, Falcon, Granite, Harbour, Juniper, Lakeside, Maple, Meadow, Orchard, Quarry, River, Summit, Valley, Willow',
);
export const TRADES = list(
  'Bakery, Builders, Consulting, Design, Electrics, Foods, Freight, Joinery, Logistics, Print, Software, Textiles, Tools, Travel',
);
export const LEGAL_FORMS = list('Ltd, GmbH, & Co., Inc., AB, B.V.');
export const CITIES = list(
  'Antwerp, Bristol, Cork, Gdańsk, Graz, Leipzig, Lyon, Malmö, Porto, Tampere, Turin, Utrecht, Valencia, Zürich',
);
export const COUNTRIES = list(
  'Austria, Belgium, Finland, France, Germany, Ireland, Italy, Poland, Portugal, Spain, Sweden',
);
export const QUALITIES = list(
  'Compact, Folding, Heavy, Large, Light, Oak, Round, Small, Steel, Wide',
);
export const THINGS = list(
  'bench, box, cabinet, chair, crate, desk, hinge, ladder, lamp, shelf, table, tray, trolley',
);
export const TASKS = list(
  'Check, Confirm, Discuss, Finish, Plan, Prepare, Renew, Review, Send, Update',
);
export const TOPICS = list(
  'the budget, the contract, the delivery, the inventory, the offer, the order, the report, the schedule, the site visit',
);
export const SENTENCES = [
  'Agreed on the phone, and to be confirmed in writing.',
  'The first delivery is due at the end of the month.',
  'Two items were missing, and follow next week.',
  'Please call before noon.',
  'The price includes packing, but not the freight.',
  'Nothing is open from last year.',
];

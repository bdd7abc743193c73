/**
 * Takes out each paragraph, list item and table row that links to a removed file, with a code
 * block that follows it. A heading that links to one takes its whole section along.
 * @param {string} markdown
 * @param {(target: string) => boolean} isRemoved
 */
export function removeLinkedBlocks(markdown, isRemoved) {
  const blocks =
    markdown
      .replaceAll('\r\n', '\n')
      .match(/^```[^]*?^```\n*|^(?:#+ |\| ).*\n*|^.+(?:\n(?![-*] |\d+\. |```).+)*\n*/gm) ?? [];
  let droppedLevel = Infinity;
  let wasDropped = false;

  const kept = blocks.map((block) => {
    const level = /^#+(?= )/.exec(block)?.[0].length;
    const isCode = block.startsWith('```');
    const links =
      !isCode && [...block.matchAll(/\]\(([^)#]+)/g)].some(([, target = '']) => isRemoved(target));
    if (level && level <= droppedLevel) droppedLevel = links ? level : Infinity;
    wasDropped = links || droppedLevel !== Infinity || (isCode && wasDropped);
    // The blank line after a list's last item still has to end the list.
    return wasDropped ? (block.endsWith('\n\n') ? '\n' : '') : block;
  });
  return kept.every((block, index) => block === blocks[index]) ? markdown : kept.join('');
}

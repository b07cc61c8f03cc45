import { basename } from 'pathe';
import { getWord, setWord } from '../../storage/bytes';
import { BuildError, wholeFile } from '../diagnostics';
import type { Address, Module, Section } from '../link/module';
import type { Patch } from '../passes/code';

/** Several modules as one that is still relocatable. A REF to a DEF among them is resolved. Throws a BuildError. */
export function mergeModules(modules: readonly Module[]): Module {
  let size = 0;
  const parts = modules.map((module) => {
    const base = size;
    size += module.size + (module.size & 1);
    if (size > 0xffff) {
      throw BuildError.at(wholeFile(module.file), 'with this, the modules are larger than the address space');
    }
    const moved = ({ value, relocatable }: Address) => ({
      value: (value + (relocatable ? base : 0)) & 0xffff,
      relocatable,
    });
    return { module, base, moved };
  });

  const definitions = new Map<string, Module['definitions'][number]>();
  for (const { module, moved } of parts) {
    for (const { name, address, range } of module.definitions) {
      const earlier = definitions.get(name.toUpperCase());
      if (earlier) throw BuildError.at(range, `${name} already has a DEF in ${basename(earlier.range.file)}`);
      definitions.set(name.toUpperCase(), { name, address: moved(address), range });
    }
  }

  const sections = parts.flatMap(({ module, base, moved }) =>
    module.sections.map((section): Section => {
      const bytes = section.bytes?.slice();
      const patches = section.patches.flatMap(({ offset, external }): Patch[] => {
        const own = { value: base + getWord(bytes ?? new Uint8Array(), offset), relocatable: true };
        const address = external === undefined ? own : definitions.get(external.toUpperCase())?.address;
        if (!bytes || !address) return [{ offset, external }];
        setWord(bytes, offset, address.value & 0xffff);
        return address.relocatable ? [{ offset }] : [];
      });
      return { ...section, start: moved(section.start), bytes, patches };
    }),
  );

  const references = new Map(
    modules.flatMap((module) => module.references).map((each) => [each.name.toUpperCase(), each]),
  );
  const entries = parts.flatMap(({ module: { entry }, moved }) =>
    entry ? { ...entry, address: moved(entry.address) } : [],
  );
  return {
    file: modules[0].file,
    name: modules.find(({ name }) => name)?.name ?? '',
    size,
    sections,
    definitions: [...definitions.values()],
    references: [...references].flatMap(([key, reference]) => (definitions.has(key) ? [] : reference)),
    entry: entries.at(0),
    saves: [],
  };
}

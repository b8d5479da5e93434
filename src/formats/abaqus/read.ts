import { shown } from '../../scene/faults.ts';
import type { MeshFile, Part } from '../part.ts';
import type { Includes } from '../reading/includes.ts';
import { faultAt, type Lines } from '../reading/lines.ts';
import { IN_PLACE, type Placement } from '../reading/placement.ts';
import { Tally } from '../reading/tally.ts';
import { type Block, type Keyword, required, scan } from './keywords.ts';
import { instanceBlock, systemBlock } from './placements.ts';
import { Scope } from './scope.ts';

/** These make or move nodes and elements, so skipping them would give a wrong surface. */
const GENERATORS = new Set(['NGEN', 'NFILL', 'NCOPY', 'NMAP', 'ELGEN', 'ELCOPY', 'IMPORT']);
const ANALYTIC = /^(SEGMENTS|CYLINDER|REVOLUTION)$/i;

interface Body {
  keyword: Keyword;
  name: string;
  scope: Scope;
  placement: Placement;
}

class AbaqusReader {
  private readonly tally: Tally;
  private readonly flat: Scope;
  private readonly parts = new Map<string, Body>();
  private readonly instances: Body[] = [];
  /** The *PART, *ASSEMBLY and *INSTANCE that have not ended yet. */
  private readonly open: { keyword: Keyword; scope: Scope }[] = [];
  private axes = IN_PLACE;
  private lastKeyword = '';

  constructor(file: string) {
    this.tally = new Tally(file);
    this.flat = new Scope(this.tally);
  }

  begin(keyword: Keyword): Block | undefined {
    const { name, parameters } = keyword;
    const scope = this.open.at(-1)?.scope ?? this.flat;
    this.lastKeyword = name;
    switch (name) {
      case 'NODE':
        return scope.nodeBlock(keyword, this.axes);
      case 'ELEMENT':
        return scope.elementBlock(keyword);
      case 'ELSET':
        return this.open.length + this.parts.size === 0 ? scope.setBlock(keyword) : undefined;
      case 'SYSTEM':
        return systemBlock(keyword, (axes) => (this.axes = axes));
      case 'INSTANCE':
        return this.beginInstance(keyword);
      case 'PART':
        this.beginPart(keyword);
        break;
      case 'ASSEMBLY':
        this.enter(keyword, this.flat);
        break;
      case 'END PART':
      case 'END INSTANCE':
      case 'END ASSEMBLY':
        if (`END ${this.open.pop()?.keyword.name}` !== name)
          throw faultAt(keyword, `*${name} has no *${name.slice(4)} to end`);
        this.axes = IN_PLACE;
        break;
      case 'HEADING':
      case 'NSET':
        break;
      default:
        if (GENERATORS.has(name))
          throw faultAt(keyword, `*${name} is not supported; write the mesh with every node and element listed`);
        if (name.endsWith('SURFACE') && ANALYTIC.test(parameters.get('TYPE') ?? '')) {
          this.tally.cannotUse('analytic rigid surfaces', keyword);
        } else {
          this.tally.keywords.add(`*${name}`);
        }
    }
    return undefined;
  }

  finish(end: Lines): MeshFile {
    const { tally, flat, instances } = this;
    const unended = this.open.at(-1)?.keyword;
    if (unended)
      throw faultAt(
        end,
        `the file is cut short: the *${unended.name} of line ${unended.line} has no *END ${unended.name}`,
      );
    if (this.parts.size > 0 && instances.length === 0)
      tally.warn(end, 'the file ends without an *INSTANCE, so its parts lie where they were drawn');

    const parts: Part[] = [];
    const placed = new Set<Scope>();
    const bodies = (instances.length > 0 ? instances : [...this.parts.values()]).filter(
      ({ scope }) => scope.elements.size > 0,
    );
    for (const { keyword, scope } of bodies) {
      if (placed.has(scope)) tally.count('elements', keyword, scope.elements.size);
      placed.add(scope);
    }
    for (const { name, scope, placement } of bodies)
      parts.push(scope.nodes.part(name, scope.elements.values(), placement));
    parts.push(...flat.partsBySet());

    // Nothing marks the end of a flat file, which may even be cut within a keyword.
    if (parts.length > 0 && ['NODE', 'ELEMENT', 'ELSET'].some((name) => name.startsWith(this.lastKeyword))) {
      tally.suspectCut({ file: end.file, line: end.line, unfinished: end.unfinished, unusedNodes: flat.nodes.unused });
    }
    return tally.finish(parts, end);
  }

  private enter(keyword: Keyword, scope: Scope): void {
    const outer = this.open.at(-1)?.keyword;
    if (outer && (outer.name !== 'ASSEMBLY' || keyword.name !== 'INSTANCE')) {
      throw faultAt(
        keyword,
        `the *${outer.name} of line ${outer.line} needs its *END ${outer.name} before this *${keyword.name}`,
      );
    }
    this.open.push({ keyword, scope });
    this.axes = IN_PLACE;
  }

  private beginPart(keyword: Keyword): void {
    const name = required(keyword, 'NAME');
    if (this.parts.has(name.toUpperCase())) throw faultAt(keyword, `the part ${shown(name)} is defined a second time`);
    const scope = new Scope(this.tally);
    this.parts.set(name.toUpperCase(), { keyword, name, scope, placement: IN_PLACE });
    this.enter(keyword, scope);
  }

  private beginInstance(keyword: Keyword): Block {
    const partName = required(keyword, 'PART');
    const part = this.parts.get(partName.toUpperCase());
    if (!part)
      throw faultAt(keyword, `this is an instance of the part ${shown(partName)}, which is not defined before it`);
    // An independent instance carries its own mesh, and its part none.
    const scope = part.scope.elements.size > 0 ? part.scope : new Scope(this.tally);
    const name = required(keyword, 'NAME');
    this.tally.count('parts', keyword);
    this.enter(keyword, scope);
    return instanceBlock(keyword, (placement) => this.instances.push({ keyword, name, scope, placement }));
  }
}

/** Each instance is a part, at its place in the assembly. In a flat file each element set is one. */
export function readAbaqus(lines: Lines, includes: Includes): MeshFile {
  const reader = new AbaqusReader(lines.file);
  scan(lines, includes, (keyword) => reader.begin(keyword));
  return reader.finish(lines);
}

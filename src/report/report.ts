import type { Model } from '../model/model.ts';
import { principalStrains } from '../results/strains.ts';
import type { RunResult, Summary } from '../results/types.ts';
import { zonesOf } from './formability.ts';
import { formingLimitOf } from './formingLimit.ts';
import type { FormingLimit } from './limit.ts';
import { allDoubts, headlineOf } from './outcomes.ts';
import { drawPlot, PAGE_THEME, type Plot } from './plot.ts';
import { checkFacts, type Fact, processFacts, resultFacts, solverFacts } from './report/facts.ts';
import { html, Markup } from './report/html.ts';
import { pictures } from './report/pictures.ts';
import style from './report/style.css?raw';
import { runPlots } from './runPlots.ts';

/** The file may hold styles and pictures. It may run nothing and fetch nothing. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const [PLOT_WIDTH, PLOT_HEIGHT] = [420, 270];

function table(title: string, facts: readonly Fact[]): Markup {
  const rows = facts.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`); // prettier-ignore
  return html`<section>
    <h2>${title}</h2>
    <dl>${rows}</dl>
  </section>`;
}

function list(heading: string, items: readonly string[]): Markup | undefined {
  if (items.length === 0) return undefined;
  return html`<h3>${heading}</h3>
    <ul class="notes">
      ${items.map((item) => html`<li>${item}</li>`)}
    </ul>`;
}

function verdictBox(summary: Summary, zones: Uint8Array): Markup {
  const { verdict, error } = summary;
  return html`<section class="verdict ${verdict.outcome}">
    <h2>${headlineOf(summary)}</h2>
    <p>${verdict.text}</p>
    ${error && html`<p class="failure">${error}</p>`} ${list('How far to trust it', allDoubts(summary, zones))}
  </section>`;
}

function plotFigure(plot: Plot): Markup {
  const drawing = new Markup(drawPlot(plot, PLOT_WIDTH, PLOT_HEIGHT, PAGE_THEME));
  return html`<figure>
    <h3>${plot.title}</h3>
    <svg viewBox="0 0 ${PLOT_WIDTH} ${PLOT_HEIGHT}" role="img" aria-label="${plot.title}">${drawing}</svg>
    ${plot.caption && html`<figcaption>${plot.caption}</figcaption>`}
  </figure>`;
}

/** A run as one HTML file that needs nothing else. It holds no date and no timing, so a repeated run repeats it. */
export function formatReport(model: Model, result: RunResult, limit: FormingLimit = formingLimitOf(model)): string {
  const { scene } = model;
  const { summary, frame } = result;
  const zones = zonesOf(model, frame, principalStrains(model, frame, 'middle'), limit);
  const name = scene.name?.trim() ? scene.name : 'Unnamed scene';
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="generator" content="deepdraw" />
        <title>${name}: forming report</title>
        ${new Markup(`<style>\n${style}</style>`)}
      </head>
      <body>
        <header>
          <p>deepdraw forming report</p>
          <h1>${name}</h1>
          ${scene.description && html`<p>${scene.description}</p>`}
        </header>
        ${verdictBox(summary, zones)}
        <div class="pair">${pictures(model, result, zones, limit)}</div>
        <div class="pair">
          ${table('Key figures', resultFacts(model, result))}
          <div>${table('Checks', checkFacts(summary))} ${list('Warnings', summary.warnings)}</div>
        </div>
        <h2>Plots</h2>
        <div class="pair">${runPlots(model, result, limit).map(plotFigure)}</div>
        <div class="pair">
          ${table('Set-up', processFacts(model))} ${table('Solution', solverFacts(model, summary))}
        </div>
        <details>
          <summary>The scene, with every default filled in</summary>
          <pre>${JSON.stringify(scene, null, 2)}</pre>
        </details>
      </body>
    </html> `.text;
}

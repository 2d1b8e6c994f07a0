/** Code for a page. `timeQueries()` gives the milliseconds of each list and each search, in every filter and sort. */
export const TIME_QUERIES = `
window.timeCall = async (call, times = 1) => {
  const began = performance.now();
  for (let n = 0; n < times; n++) if ((await call()).ok === false) throw new Error('A call failed');
  return (performance.now() - began) / times;
};
window.timeQueries = async () => {
  const found = { pages: [], searches: [] };
  for (const status of ['all', 'open', 'done', 'overdue']) for (const sort of ['newest', 'oldest', 'due', 'priority']) {
    let total = 0;
    for (let tenth = 0; tenth <= 10; tenth++) {
      const offset = Math.floor((Math.max(total - 100, 0) * tenth) / 10);
      found.pages.push(await timeCall(async () => (total = (await api.tasks.list({ status, sort, offset })).value.total)));
    }
    for (const search of ['c', 're', 'rev', 'review', 'cafe bu', '4242', 'no', 'absent']) found.searches.push(await timeCall(() => api.tasks.list({ status, sort, search })));
  }
  return found;
};`;

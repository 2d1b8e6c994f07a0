/** The part of a file that the request asks for, which is what lets audio and video seek. */
export async function withRange(request: Request, whole: Response): Promise<Response> {
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get('range') ?? '') ?? [];
  if (!from) return whole;
  const file = await whole.blob();
  const part = file.slice(Number(from), to ? Number(to) + 1 : undefined, file.type);
  if (part.size === 0) return new Response(null, { status: 416 });
  const range = `bytes ${from}-${Number(from) + part.size - 1}/${file.size}`;
  return new Response(part, { status: 206, headers: { 'content-range': range } });
}

export const PAGE = 50;

export const postsFrom = (first) =>
  Array.from({ length: PAGE }, (_, at) => ({ id: first + at, title: `Post ${first + at}`, likes: 0 }));

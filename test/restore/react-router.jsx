import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, Link, Outlet, RouterProvider, ScrollRestoration } from "react-router";
import { Detail, Rows } from "./rows.jsx";

const router = createBrowserRouter([
  {
    element: (
      <>
        <h1>Rows</h1>
        <Outlet />
        <ScrollRestoration />
      </>
    ),
    children: [
      { path: "/", element: <Rows Link={Link} /> },
      { path: "/rows/:id", element: <Detail Link={Link} /> },
    ],
  },
]);

createRoot(document.querySelector("#app")).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);

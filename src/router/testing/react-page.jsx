import { StrictMode, useEffect, useRef } from "react";
import { createRoot } from "react-dom/client";
import {
  Route,
  Router,
  Routes,
  useLeaveGuard,
  useLocation,
  useRouteContext,
  useRouteEvents,
} from "unspool/react/router";
import { BODY, didMount, handlersFor, mayLeave, router, routesOf } from "./fixture.js";

const body = { __html: BODY };

function Screen({ params }) {
  const { href, pathname, state } = useLocation();
  const { path } = useRouteContext();
  const hasMounted = useRef(false);
  useRouteEvents(handlersFor(pathname));
  useLeaveGuard(mayLeave);
  useEffect(() => {
    if (!hasMounted.current) didMount(pathname);
    hasMounted.current = true;
  }, []);
  return (
    <>
      <h1 data-path={path} data-id={params.id} data-state={state}>
        {href}
      </h1>
      <div dangerouslySetInnerHTML={body} />
    </>
  );
}

createRoot(document.querySelector("#app")).render(
  <StrictMode>
    <Router router={router}>
      <Routes>
        {routesOf(Screen).map((route) => (
          <Route key={route.path} {...route} />
        ))}
      </Routes>
    </Router>
  </StrictMode>,
);

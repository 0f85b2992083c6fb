import { createRoot } from "react-dom/client";
import { Route, Router, Routes } from "unspool/react/router";
import { Detail, Rows } from "./rows.jsx";

const Link = ({ to, ...props }) => <a href={to} {...props} />;

createRoot(document.querySelector("#app")).render(
  <Router transitions={false}>
    <h1>Rows</h1>
    <Routes>
      <Route path="/" element={<Rows Link={Link} />} />
      <Route path="/rows/:id" element={<Detail Link={Link} />} />
    </Routes>
  </Router>,
);

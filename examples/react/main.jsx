import { createRoot } from "react-dom/client";
import { fromUrl } from "unspool";
import { List, usePager } from "unspool/react";
import "unspool/styles.css";

function Cities() {
  const cities = usePager({ source: fromUrl("/api/cities") });
  return <List pager={cities}>{(city) => <p>{`${city.name}, ${city.countryName}`}</p>}</List>;
}

createRoot(document.querySelector("#app")).render(<Cities />);

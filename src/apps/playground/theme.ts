const KEY = "rtm-playground-theme";

/** The page follows the system until the toggle says otherwise, and again once the two agree. */
export function connectThemeToggle(toggle: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = (): string => (system.matches ? "dark" : "light");
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const isDark = (): boolean => (chosen ?? systemTheme()) === "dark";
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.ariaPressed = String(isDark());
  };
  toggle.addEventListener("click", () => {
    const next = isDark() ? "light" : "dark";
    chosen = next === systemTheme() ? undefined : next;
    withStorage((storage) => (chosen ? storage.setItem(KEY, chosen) : storage.removeItem(KEY)));
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

/** A browser may refuse storage. The choice then lasts for this visit. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

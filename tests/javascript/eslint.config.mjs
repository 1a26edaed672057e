import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // The page joins its scripts into one, so they share their top-level names. The type checker
    // sees all of them together, and it is the one that finds a name that nothing defines.
    languageOptions: { sourceType: "script" },
    rules: {
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must reach the page as text, never as markup.",
        })),
      ],
      "prefer-const": "error",
    },
  },
];

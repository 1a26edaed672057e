// The page loads plotly.js after its own scripts.
declare var Plotly: any;

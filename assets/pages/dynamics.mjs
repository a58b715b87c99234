// @ts-check
// The Dynamics page.
export {};

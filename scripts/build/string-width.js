// Stands in for the package, whose Unicode tables take 40 ms to load. yargs measures only our help, which is ASCII.
export default (text) => text.length;

import { JSONParser } from '@streamparser/json';

export const values = {
  perform(input) {
    // Only the root is asked for, which spares a call for every inner value.
    const parser = new JSONParser({ paths: ['$'] });
    let root;
    parser.onValue = ({ value }) => (root = value);
    parser.write(input);
    if (!parser.isEnded) parser.end();
    return root;
  },
};

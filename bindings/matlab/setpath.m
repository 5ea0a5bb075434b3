% SETPATH  Puts Rootsmith on the path, and builds its MEX gateway the first time.
%   Stand-ins for sym, string, normc and the like are added only where they are missing.
addpath(fileparts(mfilename('fullpath')));
rootsmith.internal.extend_path();

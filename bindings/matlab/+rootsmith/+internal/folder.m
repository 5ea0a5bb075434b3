function path = folder(varargin)
    % FOLDER  A path below the folder that holds setpath.m.
    path = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), varargin{:});
end

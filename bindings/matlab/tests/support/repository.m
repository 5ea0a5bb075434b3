function path = repository(varargin)
    % REPOSITORY  A path below the repository's root.
    path = fullfile(fileparts(fileparts(rootsmith.internal.folder())), varargin{:});
end

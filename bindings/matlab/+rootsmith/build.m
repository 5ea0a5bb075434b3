function build(varargin)
    % BUILD  Compiles the MEX gateway, and before it the library if that is missing.
    %   Arguments go to mex: rootsmith.build('-R2018a') uses interleaved complex numbers.
    root = fileparts(fileparts(rootsmith.internal.folder()));
    built = rootsmith.internal.build_folder();
    if isempty(dir(fullfile(built, '*rootsmith.*')))
        [failed, output] = system(sprintf('make -C "%s" BUILD="%s"', root, built));
        if failed
            error('rootsmith:build', 'The library was not built. Run make in %s.\n%s', ...
                  root, output);
        end
    end
    target = fullfile(built, 'matlab');
    if ~exist(target, 'dir')
        mkdir(target);
    end
    sources = dir(rootsmith.internal.folder('mex', '*.c'));
    sources = fullfile(rootsmith.internal.folder('mex'), {sources.name});
    flags = {['-I', fullfile(root, 'include')], ['-L', built], '-lrootsmith'};
    if rootsmith.internal.is_octave()
        flags{end + 1} = ['-Wl,-rpath,', built];
    elseif ~ispc()
        flags{end + 1} = sprintf('LDFLAGS=$LDFLAGS -Wl,-rpath,"%s"', built);
    end
    rootsmith.internal.compile(fullfile(target, 'rootsmith_mex'), [varargin, sources, flags]);
    addpath(target);
end

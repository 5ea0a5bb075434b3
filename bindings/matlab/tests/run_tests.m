function failed = run_tests(only)
    % RUN_TESTS  Runs every test_*.m whose name holds the word only, and returns whether any failed.
    %   Each file returns its local functions. Those named test_* run, each in an empty folder.
    here = fileparts(mfilename('fullpath'));
    run(fullfile(here, '..', 'setpath.m'));
    addpath(here, fullfile(here, 'support'), fullfile(here, 'classes'));
    addpath(repository('examples', 'matlab'));
    if nargin == 0
        only = '';
    end
    counts = struct('passed', 0, 'failed', 0, 'skipped', 0);
    for file = dir(fullfile(here, ['test_*', only, '*.m']))'
        for test = feval(file.name(1:end - 2))'
            name = regexprep(func2str(test{1}), '^@', '');
            if strncmp(name, 'test_', 5)
                started = cputime();
                [outcome, detail] = run_one(test{1});
                counts.(outcome) = counts.(outcome) + 1;
                fprintf('%-7s %5.1f s  %s: %s%s\n', outcome, cputime() - started, file.name, name, detail);
            end
        end
    end
    fprintf('matlab: %d passed, %d failed, %d skipped\n', counts.passed, counts.failed, counts.skipped);
    failed = counts.failed > 0 || counts.passed == 0;
end

function [outcome, detail] = run_one(test) %#ok<INUSD>
    folder = tempname();
    mkdir(folder);
    home = cd(folder);
    rng(1);
    try
        evalc('test()');
        [outcome, detail] = deal('passed', '');
    catch failure
        frames = arrayfun(@(frame) sprintf('\n    %s:%d', frame.name, frame.line), failure.stack, ...
                          'UniformOutput', false);
        [outcome, detail] = deal('failed', [newline(), '  ', failure.message, frames{1:min(end, 8)}]);
        if strcmp(failure.identifier, 'test:skip')
            [outcome, detail] = deal('skipped', [': ', failure.message]);
        end
    end
    cd(home);
    for entry = strsplit(path(), pathsep())
        if startsWith(entry{1}, folder)
            rmpath(entry{1});
        end
    end
    if rootsmith.internal.is_octave()
        confirm_recursive_rmdir(false, 'local');
    end
    rmdir(folder, 's');
end

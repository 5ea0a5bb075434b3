function tests = test_hard_inputs()
    % The cases that every interface runs: see testdata/README.md.
    tests = localfunctions();
end

function cases = read_cases()
    cases = jsondecode(fileread(repository('testdata', 'hard_inputs.json')));
end

function list = as_cells(list)
    if ~iscell(list)
        list = num2cell(list);
    end
    list = list(:)';
end

function check_each(cases, check)
    faults = {};
    for one = as_cells(cases)
        try
            check(one{1});
        catch failure
            faults{end + 1} = sprintf('%s: %s', one{1}.kind, failure.message); %#ok<AGROW>
        end
    end
    assert(isempty(faults), '%s', strjoin(faults, newline()));
end

function test_instances()
    cases = read_cases();
    solvers = struct();
    for name = unique(cellfun(@(one) one.problem, as_cells(cases.instances), 'UniformOutput', false))
        source = name{1};
        if isfield(cases.problems, source)
            source = cases.problems.(source);
        end
        solvers.(name{1}) = rootsmith.generate(source);
    end
    check_each(cases.instances, @(one) check_instance(solvers.(one.problem), one));
end

function check_instance(solver, one)
    inputs = structfun(@numbers, one.inputs, 'UniformOutput', false);
    [values, info] = solver.solve(inputs);
    assert(ismember(info.status, one.statuses), 'The status is %s.', info.status);
    assert(all(info.residuals < 1e-8), 'A residual is %g.', max(info.residuals));
    if isfield(one, 'roots')
        roots = as_cells(one.roots);
        assert(info.counts == numel(roots), 'There are %d roots.', info.counts);
        nearest = cellfun(@(root) find_root(values, root, one), roots);
        assert(numel(unique(nearest)) == numel(roots));
        assert(~isfield(one, 'multiplicities') || isequal(info.multiplicities(nearest), one.multiplicities'));
    end
    if isfield(one, 'contains')
        find_root(values, one.contains, one);
    end
    if isfield(one, 'complex_roots')
        [~, info] = solver.solve(inputs, 'roots', 'all');
        assert(info.counts == one.complex_roots, 'There are %d complex roots.', info.counts);
    end
end

function value = numbers(value)
    if iscell(value)
        texts = cellfun(@ischar, value);
        value(texts) = num2cell(str2double(strrep(value(texts), 'Infinity', 'Inf')));
        value = cell2mat(value);
    end
end

function nearest = find_root(values, root, one)
    [found, wanted] = deal([]);
    for name = fieldnames(root)'
        wanted = [wanted; root.(name{1})(:)]; %#ok<AGROW>
        found = [found; reshape(values.(name{1}), numel(root.(name{1})), [])]; %#ok<AGROW>
    end
    if isfield(one, 'up_to_scale')
        [wanted, found] = deal(normc(wanted), normc(found) .* sign(wanted' * found));
    end
    [gap, nearest] = min([vecnorm(found - wanted, 2, 1), Inf]);
    assert(gap <= one.tolerance * max(1, norm(wanted)), 'A root is %g from the nearest found.', gap);
end

function test_diagnoses()
    check_each(getfield(read_cases(), 'diagnoses'), @check_diagnosis);
end

function check_diagnosis(one)
    assert_error(@() rootsmith.generate(one.text), strcat('rootsmith:', one.errors), one.mentions{:});
end

function test_bad_instances_leave_a_batch_unharmed()
    cases = read_cases();
    solver = rootsmith.generate(cases.problems.conics);
    c = repmat([-13; 0; 0; 1; 0; 1], 1, 24);
    c(:, 2:4:end) = repmat([NaN, Inf, -Inf, 1e300, 5e-324, 0], 6, 1);
    [values, info] = solver.solve(c, [-22, 0, 0, 1, 0, 2]);
    assert(all(strcmp(info.status([2, 6, 10]), 'invalid')) && strcmp(info.status{22}, 'degenerate'));
    for b = setdiff(1:24, 2:4:24)
        assert_roots([values.x(:, :, b); values.y(:, :, b)], [2, 2, -2, -2; 3, -3, 3, -3]);
    end
end

function test_translation_and_planar_scenes()
    solver = rootsmith.generate('relpose_5pt');
    count = 300;
    spread = @(scale) [scale * (2 * rand(2, 5 * count) - 1); 2 + 4 * rand(1, 5 * count)];
    planar = [eye(2), zeros(2, 1); 0.3, -0.2, 0] * spread(1) + [0; 0; 4];
    scenes = {spread(1), eye(3), [1; 0; 0]; spread(1), eye(3), [0; 0; 1]; spread(0.05), eye(3), [0; 1; 0]; ...
              planar, sym_quat2dcm(normc([9; 1; -1; 2])), [0.6; 0; 0.8]};
    for scene = scenes'
        [X, R, t] = scene{:};
        values = solver.solve(reshape(X, 3, 5, []), reshape(R * X + t, 3, 5, []));
        E = reshape(values.E, 9, [], count);
        [E, truth] = deal(E ./ sqrt(sum(E.^2, 1)), normc(reshape(skew(t) * R, 9, 1)));
        gaps = min(sqrt(sum(([E, -E] - truth).^2, 1)), [], 2);
        assert(mean(gaps < 1e-6) >= 0.99, 'Found %.3f for t = %s.', mean(gaps < 1e-6), mat2str(t));
    end
end

function write_bytes(path, bytes)
    file = fopen(path, 'w');
    fwrite(file, bytes);
    fclose(file);
end

function test_files_as_editors_save_them()
    clean = getfield(read_cases(), 'problems', 'circle_line');
    character = @(bytes) native2unicode(uint8(bytes), 'UTF-16BE');
    pasted = strrep(strrep(clean, '''', character([32, 25])), '*', character([0, 215]));
    pasted = strrep(pasted, ' - ', [character([0, 160]), character([34, 18]), char(9)]);
    utf8 = @(text) unicode2native(text, 'UTF-8');
    variants = {[239, 187, 191, utf8(clean)], [255, 254, unicode2native(pasted, 'UTF-16LE')], ...
                unicode2native(clean, 'windows-1252'), utf8(strrep(clean, newline(), char([13, 10]))), ...
                utf8(strrep(clean, newline(), char(13))), utf8(pasted)};
    for bytes = variants
        write_bytes('saved.poly', bytes{1});
        solver = rootsmith.load_solver('saved.poly');
        assert_roots(getfield(solver.solve(5, [1, 0, -3]), 'x'), [3, 3; 4, -4]);
    end
end

function test_damaged_solver_files_are_refused()
    solver = rootsmith.generate(getfield(read_cases(), 'problems', 'quintic'));
    solver.save('whole.solver');
    file = fopen('whole.solver');
    bytes = fread(file)';
    fclose(file);
    altered = bytes;
    altered(floor(end / 2)) = 255 - altered(floor(end / 2));
    for damaged = {[], bytes(1:end - 1), altered}
        write_bytes('damaged.solver', damaged{1});
        assert_error(@() rootsmith.load_solver('damaged.solver'), 'rootsmith:format');
    end
end

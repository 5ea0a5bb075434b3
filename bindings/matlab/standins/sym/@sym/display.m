function display(x) %#ok<DISPLAY>
    name = inputname(1);
    if ~isvarname(name)
        name = 'ans';
    end
    fprintf('%s = (%s sym)\n', name, rootsmith.internal.shape_text(size(x)));
    disp(x);
end
